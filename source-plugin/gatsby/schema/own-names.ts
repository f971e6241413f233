// As in the server, each of the plugin's later types is written with a `_` before its name, and
// loses it unless one of the site's content types has that name.

/** `taken` has the content types' names. */
export const withOwnNames = (sdl: string, taken: ReadonlySet<string>): string =>
  sdl.replace(/\b_(Plone\w+)/g, (later, plain) => (taken.has(plain) ? later : plain));

/** Gives the function that turns `Body` into the name of that type in a finished schema. */
export const ownNamesIn =
  (schema: { getType(name: string): unknown }) =>
  (name: string): string =>
    schema.getType(`_Plone${name}`) ? `_Plone${name}` : `Plone${name}`;
