/** A static site has no server to ask, so a search block hides the results that lack the words. */
export function filterSearchResults() {
  const typed = new URLSearchParams(window.location.search).get('SearchableText')?.trim();
  if (!typed) return;
  const words = typed.toLowerCase().split(/\s+/);
  for (const block of document.querySelectorAll('.dx-search')) {
    for (const input of block.querySelectorAll('input')) input.value = typed;
    const results = [...block.querySelectorAll('li')];
    for (const result of results)
      result.hidden = !words.every((word) => result.textContent.toLowerCase().includes(word));
    for (const more of block.querySelectorAll('details')) {
      more.open = true;
      more.firstChild.hidden = true;
    }
    const found = results.filter((result) => !result.hidden).length;
    block
      .querySelector('form')
      ?.insertAdjacentHTML('afterend', `<p role="status">Found: ${found}</p>`);
  }
}
