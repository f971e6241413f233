// The frame of the add-on's small forms and notices.
import { Answer, html, Markup } from '../../addon.ts';

const STYLE = new Markup(`
  body { font: 1rem/1.5 system-ui, sans-serif; color: #1d2733; max-width: 32rem; margin: 3rem auto; padding: 0 1rem }
  label { display: block; margin: 0.75rem 0 }
  input:not([type=checkbox]) { display: block; box-sizing: border-box; width: 100%; padding: 0.4rem; font: inherit }
  fieldset { border: 1px solid #b8c2cc; margin: 1rem 0 }
  button { font: inherit; padding: 0.4rem 1.2rem; margin-right: 0.5rem }
  [role=alert] { border-left: 4px solid #b3261e; padding-left: 0.75rem }`);

export const page = (
  title: string,
  body: Markup,
  status = 200,
  headers?: Record<string, string>,
): Answer =>
  new Answer({
    status,
    headers,
    page: html`<!doctype html><html lang="en"><meta charset="utf-8">
      <meta name="viewport" content="width=device-width"><title>${title}</title>
      <style>${STYLE}</style><main><h1>${title}</h1>${body}</main></html>`,
  });
