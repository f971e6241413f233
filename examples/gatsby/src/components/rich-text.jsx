/** Takes the `html` of a rich text field, which the plugin has sanitised, and never its `data`. */
export function RichText({ html }) {
  if (!html) return null;
  return <div className="prose" dangerouslySetInnerHTML={{ __html: html }} />;
}
