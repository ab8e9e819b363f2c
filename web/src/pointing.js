// Words and parts of a figure that share a data-link light up together. The style sheet
// could see to that alone with :has(), but Firefox lacks it before version 121.

export function followPointing() {
  for (const type of ['pointerover', 'focusin']) {
    addEventListener(type, ({ target }) => {
      const link = target instanceof Element && target.closest('[data-link]')?.getAttribute('data-link') || '';
      const { dataset } = document.documentElement;
      if ((dataset.pointed ?? '') !== link) dataset.pointed = link;
    });
  }
}
