// A static site has no server to search, so a search block's results are narrowed in the browser.
const plain = (text) =>
  text
    .normalize('NFD')
    .replace(/[\p{M}\u00ad]/gu, '')
    .toLowerCase();
const typed = new URLSearchParams(location.search).get('SearchableText')?.trim();

for (const form of typed ? document.querySelectorAll('.dx-search__form') : []) {
  const block = form.parentElement;
  const words = plain(typed).split(/\s+/);
  const results = [...block.querySelectorAll('li')];
  form.elements.SearchableText.value = typed;
  for (const result of results)
    result.hidden = !words.every((word) => plain(result.textContent).includes(word));

  // The results after the first batch are folded away, under a count that no longer holds.
  const more = block.querySelector('.dx-results__more');
  more?.replaceWith(more.querySelector('ul'));
  if (results.length > 0 && results.every(({ hidden }) => hidden))
    form.insertAdjacentHTML('afterend', '<p lang="en">No results</p>');
}
