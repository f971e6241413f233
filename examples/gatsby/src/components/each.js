import { createElement, Fragment } from 'react';

/** Renders a list that never changes order and whose entries have no ids, so needs no keys. */
export function each(list, render) {
  return createElement(Fragment, null, ...(Array.isArray(list) ? list : []).map(render));
}
