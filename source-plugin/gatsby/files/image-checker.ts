import { createRequire } from 'node:module';
import { join } from 'node:path';

type Sharp = (file: string) => { resize(width: number): { toBuffer(): Promise<unknown> } };

/** Says whether an image can be decoded, as gatsby-plugin-sharp stops the build at one that cannot. */
export function imageChecker(siteFolder: string): (file: string) => Promise<boolean> {
  return async (file) => {
    const sharp = pluginSharp(siteFolder);
    try {
      await sharp?.(file).resize(16).toBuffer();
      return true;
    } catch {
      return false;
    }
  };
}

/** The plugin's own copy, as a second libvips in one process can crash it. */
function pluginSharp(siteFolder: string): Sharp | undefined {
  try {
    const plugin = createRequire(join(siteFolder, 'package.json')).resolve('gatsby-plugin-sharp');
    return createRequire(plugin)('sharp');
  } catch {
    // Without that plugin, the build decodes no images.
    return undefined;
  }
}
