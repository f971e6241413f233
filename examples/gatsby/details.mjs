// A query must name its fields, and this site cannot know those of custom types. So their
// values are read from the node and handed to the page as labelled lists.

/** Fields that the page shows elsewhere, and Plone's bookkeeping. */
const HIDDEN = new Set(
  `id parent children internal fields UID title description text image image_caption file subjects
  preview_image preview_image_link preview_caption preview_caption_link start end location
  whole_day open_end remoteUrl targetUrl blocks blocks_layout blocks_nodes items items_total nodes
  parentNode defaultPageNode relatedItems relatedNodes created modified effective expires language
  review_state layout is_folderish exclude_from_nav allow_discussion changeNote contributors
  creators rights lock version versioning_enabled working_copy working_copy_of type_title nav_title
  head_title next_item previous_item nextPreviousEnabled table_of_contents sync_uid recurrence
  query limit item_count sort_on sort_reversed customViewFields locking_enabled`.split(/\s+/),
);

/** What add-ons add to these types, such as a theme's colours, is a setting and not content. */
const STOCK_TYPE =
  /^(Plone Site|Subsite|LRF|LIF|Folder|Document|News Item|Collection|Link|Image|File)$/;
const SETTING = /^(_|seo_|opengraph_|hide_|show_)/;
const IN_EVENT_BLOCK = /^(attendees|contact_(name|email|phone)|event_url)$/;

function label(name) {
  const words = name.replace(/Field$/, '').replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}

function describe(value, getNode, files) {
  if (value === null || value === undefined || value === '') return [];
  if (Array.isArray(value)) return value.flatMap((entry) => describe(entry, getNode, files));
  if (typeof value === 'boolean') return [{ text: value ? 'Yes' : 'No' }];
  const file = files.get(value);
  if (file) return [file.width ? { image: file } : { file }];
  if (typeof value !== 'object') return [{ text: String(value) }];
  // A JSON field can hold any keys, so `html` alone proves nothing.
  if (typeof value.data === 'string' && 'content-type' in value) return [{ html: value.html }];
  if (value.token) return [{ text: String(value.title ?? value.token) }];
  const target = typeof value._id === 'string' && getNode(value._id);
  return target ? [{ text: target.title, href: target._path }] : [];
}

export function detailsOf(node, blocks, getNode, files) {
  if (STOCK_TYPE.test(node._type)) return [];
  const isInBody = (name) =>
    blocks.some(({ key, type }) =>
      type === 'eventMetadata' ? IN_EVENT_BLOCK.test(name) : type === 'richText' && key === name,
    );
  return Object.entries(node)
    .filter(([name]) => !HIDDEN.has(name) && !SETTING.test(name) && !isInBody(name))
    .map(([name, value]) => ({ name, label: label(name), values: describe(value, getNode, files) }))
    .filter(({ values }) => values.length > 0);
}
