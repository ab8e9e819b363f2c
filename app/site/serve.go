//go:build !js

package site

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"time"
)

// Serve serves a folder on loopback, as any static host would, and prints the address.
func Serve(folder, port string, out io.Writer) error {
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", port))
	if err != nil {
		return fmt.Errorf("%w; set PORT to choose another port", err)
	}
	if _, err := fmt.Fprintf(out, "Freivalds is at http://%s/\n", listener.Addr()); err != nil {
		return err
	}
	server := http.Server{Handler: http.FileServer(http.Dir(folder)), ReadHeaderTimeout: 10 * time.Second}
	return server.Serve(listener)
}
