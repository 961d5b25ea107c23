import fs from 'node:fs'
import path from 'node:path'

const CODE_FILE = /\.([cm]?[jt]sx?|s?css)$/
const NOT_CODE = /^(\..*|node_modules|dist|content|public)$/

/**
 * The files of a blog, by their paths in it.
 * @param {string} root
 */
export function openFolder(root) {
  /** @param {string} file */
  const at = (file) => path.join(root, file)

  return {
    /** @param {string} file */
    read: (file) => (fs.existsSync(at(file)) ? fs.readFileSync(at(file)) : undefined),

    /**
     * Whenever this is stopped, the file is whole: either as it was or as it should be.
     * @param {string} file
     * @param {Buffer | string} data
     */
    write(file, data) {
      const target = fs.existsSync(at(file)) ? fs.realpathSync(at(file)) : at(file)
      const partial = `${target}.feedleaf-partial`
      fs.mkdirSync(path.dirname(target), { recursive: true })
      fs.writeFileSync(partial, data)
      fs.renameSync(partial, target)
    },

    /**
     * Removes the folders that it leaves empty too.
     * @param {string} file
     */
    remove(file) {
      fs.rmSync(at(file))
      for (let up = path.dirname(file); up !== '.'; up = path.dirname(up)) {
        if (fs.lstatSync(at(up)).isSymbolicLink() || fs.readdirSync(at(up)).length) break
        fs.rmdirSync(at(up))
      }
    },

    /** Every script and stylesheet. */
    listCode: () => listCode(root, ''),
  }
}

/**
 * @param {string} root
 * @param {string} folder
 * @returns {string[]}
 */
function listCode(root, folder) {
  return fs.readdirSync(path.join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const file = folder + entry.name
    if (entry.isDirectory()) return NOT_CODE.test(file) ? [] : listCode(root, `${file}/`)
    return entry.isFile() && CODE_FILE.test(file) ? [file] : []
  })
}
