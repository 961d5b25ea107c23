// What the reader of each generator hands over. Files have forward slashes. A path is an address
// below the site's url, begins with a slash and is not percent-encoded.

/**
 * @typedef {object} Writing A post or a page.
 * @property {string} file In the old site.
 * @property {string} name Its file, less the generator's own folders such as content/ and _posts/.
 * @property {import('./read/index.mjs').Source} source
 * @property {'post' | 'page'} kind
 * @property {boolean} isDraft Whether the old site kept it from readers.
 * @property {string} [date] As written, wherever the old generator found it.
 * @property {string} [path]
 * @property {string} [id] What subscribers know it by, if that is not simply its address.
 * @property {Keys} keys What the old site's settings said of it, which it must now say itself.
 *
 * @typedef {Record<string, string | boolean | string[]>} Keys
 *
 * @typedef {object} Asset Any other file.
 * @property {string} file In the old site.
 * @property {string} [name] As for a writing, if it is to stay among them in content/.
 * @property {Writing} [owner] The writing whose folder it is in.
 * @property {string} [path] Where it was published, if it was.
 *
 * @typedef {{ path: string, format: 'rss' | 'atom' | 'json' }} FeedAddress
 *
 * @typedef {object} Site
 * @property {string} generator
 * @property {Facts} facts
 * @property {Writing[]} writings
 * @property {Asset[]} assets
 * @property {FeedAddress[]} feeds
 * @property {number} [feedLimit]
 * @property {(writing: Writing) => string} convert The body, with the generator's tags replaced.
 *
 * @typedef {object} Facts
 * @property {string} [title]
 * @property {string} [description]
 * @property {string} [url] With a final slash.
 * @property {string} [author]
 * @property {string} [language]
 * @property {string} [timeZone]
 */

export {}
