version: "2"
linters:
  default: standard
  enable: [depguard, errorlint, misspell, unconvert]
  settings:
    misspell:
      ignore-rules: [cancelling]
    depguard:
      rules:
        border:
          deny:
            - pkg: syscall/js
              desc: it panics on a JavaScript exception; use safejs
        core:
          files: ["**/wasm/**"]
          deny:
            - pkg: freivalds/app
              desc: imports run from app to wasm
            - pkg: github.com/maxence-charriere/go-app
              desc: the core knows no page
        state:
          files: ["**/app/state/**", "**/app/figure/**"]
          deny:
            - pkg: freivalds/app/view
              desc: state and figures know no view
            - pkg: github.com/maxence-charriere/go-app
              desc: state and figures know no DOM
