/** Names that the adapters use themselves, and endings of the types that Gatsby derives. */
const TAKEN =
  /^Plone(|Site|Content|Summary|Block|BlockLink|BlocksLayout|Components|RichText|Term|Breadcrumbs|Navigation)$|(Connection|Edge|FilterInput|FilterListInput|SortInput|FieldSelector)$/;

/** `News Item` becomes `PloneNewsItem`. The result is always a GraphQL name. */
export function typeName(portalType: string): string {
  const name = portalType
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    // Other scripts are spelled as code points, so that their types stay distinct.
    .replace(/[^\p{ASCII}]/gu, (letter) => `U${letter.codePointAt(0)?.toString(16)}`)
    .split(/\W+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('');
  const prefixed = name.startsWith('Plone') ? name : `Plone${name}`;
  return TAKEN.test(prefixed) ? `${prefixed}Type` : prefixed;
}
