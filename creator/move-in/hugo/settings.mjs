import { lowerKeys, merge, readSettings, table, text } from '../read/index.mjs'

/**
 * @typedef {import('../read/index.mjs').Table} Table
 * @typedef {{ code: string, prefix: string, isMain: boolean, folder: string, settings: Table }} Language
 */

const MAIN_FILES = ['hugo', 'config'].flatMap((name) =>
  ['toml', 'yaml', 'yml', 'json'].map((type) => `${name}.${type}`),
)
const SPLIT_FILE = /^(\w+?)(?:\.([\w-]+))?\.(?:toml|ya?ml|json)$/

/**
 * The settings of a production build, with keys in lower case. Undefined if this is no Hugo site.
 * @param {import('../read/index.mjs').Folder} folder
 */
export function readHugoSettings(folder) {
  const main = MAIN_FILES.find(folder.has)
  let settings = main ? lowerKeys(readSettings(folder, main)) : {}
  for (const place of ['config/_default', 'config/production']) {
    for (const file of folder.below(place)) {
      const [, name, language] = SPLIT_FILE.exec(file) ?? []
      if (!name) continue
      const values = readSettings(folder, `${place}/${file}`)
      const own = /^(hugo|config)$/.test(name) || name in values ? values : { [name]: values }
      settings = merge(settings, lowerKeys(language ? { languages: { [language]: own } } : own))
    }
  }
  // Many programs have a config.json.
  const isLikely =
    (main?.endsWith('.toml') || 'theme' in settings) && folder.below('content').length
  return main?.startsWith('hugo') ||
    'baseurl' in settings ||
    isLikely ||
    folder.below('config/_default').length
    ? settings
    : undefined
}

/**
 * @param {Table} settings
 * @returns {[Language, ...Language[]]} The main language is first.
 */
export function readLanguages(settings) {
  const main = text(settings.defaultcontentlanguage)?.toLowerCase() ?? 'en'
  const all = table(settings.languages)
  /** @param {string} code */
  function language(code) {
    const own = merge(settings, table(all[code]))
    const hasFolder = code !== main || String(settings.defaultcontentlanguageinsubdir) === 'true'
    const prefix = hasFolder && !table(all[code]).baseurl ? `/${code}` : ''
    const folder = (text(own.contentdir) ?? 'content').replace(/^\.\/|\/$/g, '')
    return { code, prefix, isMain: code === main, folder, settings: own }
  }
  return [
    language(main),
    ...Object.keys(all)
      .filter((code) => code !== main)
      .map(language),
  ]
}
