// Pictures in a built site: which scales are fetched, and how an `img` names them.
import type { Attributes } from 'sanitize-html';
import { asObject, asString, isObject, type UnknownObject } from '../../schema/json.ts';
import type { Picture } from '../../schema/page/host.ts';

const WIDTHS = [400, 800, 1600];

function scalesOf(image: UnknownObject): Map<string, UnknownObject> {
  return new Map(
    Object.entries(asObject(image.scales)).flatMap(([name, scale]) =>
      isObject(scale) && URL.canParse(asString(scale.download)) ? [[name, scale]] : [],
    ),
  );
}

/** A drawing scales by itself. */
export const usefulScales = (image: UnknownObject): Map<string, UnknownObject> =>
  image['content-type'] === 'image/svg+xml' ? new Map() : scalesOf(image);

/** The scales for a `srcset`. Sites name theirs freely, so they are chosen by width. */
export function chooseScales(image: UnknownObject, fullWidth: number): UnknownObject[] {
  const smaller = [...usefulScales(image).values()]
    .filter(({ width }) => Number(width) < fullWidth)
    .sort((a, b) => Number(a.width) - Number(b.width));
  const atLeast = (least: number) => smaller.find(({ width }) => Number(width) >= least);
  return [...new Set(WIDTHS.map(atLeast))].filter((scale) => scale !== undefined);
}

/** The size that the editor chose: by dragging, or else by picking one of Plone's scales. */
export function inlineSize(given: Attributes, image: UnknownObject): Attributes {
  const { width, height, src = '', 'data-scale': name } = given;
  if (width || height) return { ...(width && { width }), ...(height && { height }) };
  const scales = scalesOf(image);
  const scale =
    scales.get(/@@images\/\w+\/(\w+)/.exec(src)?.[1] ?? name ?? '') ??
    [...scales.values()].find(({ download }) => download === src);
  return scale ? { width: String(scale.width), height: String(scale.height) } : {};
}

interface LocalPicture {
  src: string;
  srcset: string | null | undefined;
  /** The site's description of the image field. */
  image: UnknownObject;
  /** For a picture whose editor chose none. */
  size: Attributes;
}

export function localImage(given: Attributes, picture: LocalPicture): Attributes {
  const chosen = inlineSize(given, picture.image);
  const size = chosen.width || chosen.height ? chosen : picture.size;
  // With a srcset and no sizes, a browser would fetch the picture as wide as the window.
  const responsive = picture.srcset &&
    /^\d+$/.test(size.width ?? '') && {
      srcset: picture.srcset,
      sizes: `(max-width: ${size.width}px) 100vw, ${size.width}px`,
    };
  const { src: _, ...others } = given;
  return { ...others, src: picture.src, ...size, ...responsive };
}

/** A field's file, as an adapter has downloaded it. */
export interface BuildFile {
  /** The framework's own name for it, which its pictures carry too. */
  fileId?: string;
  path: string;
  /** Its address in the built site. */
  src: string;
  /** Of the site's own scales. */
  srcset?: string;
  width?: number;
  height?: number;
}

export type BuildPicture = Picture & Pick<BuildFile, 'fileId'>;

/** A picture with the site's own scales. Nothing for a field that holds another kind of file. */
export function sitePicture(field: unknown, file: BuildFile): BuildPicture | undefined {
  if (!isObject(field) || !('width' in field)) return undefined;
  const { fileId, src, srcset, width, height } = file;
  const scales = scalesOf(field);
  function scale(name: string) {
    const found = scales.get(name);
    return found && { width: Number(found.width), height: Number(found.height) };
  }
  return { fileId, src, srcset, width, height, scale };
}

export type PlainPicture = Omit<Picture, 'scale'>;

/** As JSON, which a framework can store. */
export function plainPicture(picture: Picture | undefined): PlainPicture | null {
  return picture ? JSON.parse(JSON.stringify(picture)) : null;
}
