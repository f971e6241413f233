import { graphql } from 'gatsby';
import { useEffect } from 'react';
import { filterSearchResults } from '../search';
import { Slider } from './slider';

/** This site's own components, by the block's type. Every other block brings its HTML. */
const COMPONENTS = new Map([['slider', Slider]]);

export const titleIn = (blocks) => blocks.find(({ type, html }) => type === 'title' && html);

/** Editors may put an h1 in their text, but a page should have only that of its title. */
export const withoutH1 = (html) => html.replace(/<(\/?)h1\b/g, '<$1h2');

export function Body({ blocks }) {
  useEffect(filterSearchResults, []);
  // Neighbours share one element, so that text can flow around the picture before it.
  const parts = [];
  const title = titleIn(blocks);
  for (const block of blocks) {
    const Component = COMPONENTS.get(block.type);
    const html = block === title ? block.html : withoutH1(block.html);
    const last = parts.at(-1);
    if (Component || !last || last.Component) parts.push({ Component, block, html });
    else last.html += html;
  }
  return parts.map(({ Component, block, html }) =>
    Component ? (
      <div key={block.key} className="dx-body">
        <Component {...block} key={block.key} />
      </div>
    ) : (
      <div key={block.key} className="dx-body" dangerouslySetInnerHTML={{ __html: html }} />
    ),
  );
}

export const fragment = graphql`
  fragment Body on PloneContent {
    _body { blocks { key type html ...Slider } }
  }
`;
