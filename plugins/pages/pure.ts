// Whether a theme is sure to make the same page from the same site. It is if it neither looks
// outside nor changes anything, since then no page can leave something behind for the next.
import {
  type ESTree,
  parseSync,
  type Plugin,
  type ResolvedConfig,
  type Rolldown,
  Visitor,
} from 'vite'
import { digest, engineKey, sealedFile } from '../cache/index.ts'

const PACKAGES = ['preact', 'preact/jsx-runtime', 'preact-render-to-string', 'node:crypto']
/** Names that lead to the clock, the machine or chance. */
const OUTSIDE =
  /^(process|global|globalThis|navigator|performance|Temporal|fetch|crypto|random\w*|eval|Function|Reflect)$/
/** Methods that change what they are called on, and `Date.now`. */
const CHANGING =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|append|delete|clear|next|assign|now|(set|define|getOrInsert)([A-Z]\w*)?)$/
/** Given nothing, these take the time of the call. */
const TELLS_TIME = /^(Date|format|formatToParts)$/

/** It errs on the safe side: a list that one function fills for itself counts as a change. */
export function isPure(
  { imports, modules }: Rolldown.OutputChunk,
  { root, plugins }: ResolvedConfig,
  cacheDir: string,
): boolean {
  // A plugin of the owner's that is given the site may do anything to it and to its pages.
  const isGivenSite = ({ api }: Plugin): boolean => api?.amend || api?.outputs || api?.check
  if (plugins.some((each) => isGivenSite(each) && !each.name.startsWith('feedleaf:'))) return false
  if (!imports.every((name) => PACKAGES.includes(name))) return false
  // The engine's and the bundler's own code remembers only what follows from the site.
  const own = Object.keys(modules).filter(
    (id) => !id.startsWith(`${root}/plugins/`) && !id.startsWith('\0rolldown/'),
  )
  const code = own.map((id) => modules[id]?.code).join('\n')
  const passed = sealedFile(`${cacheDir}/pure`, digest(engineKey(root), code))
  if (passed.read()) return true
  if (!isPureCode(code)) return false
  passed.write(new Uint8Array())
  return true
}

export function isPureCode(code: string): boolean {
  const { program, errors } = parseSync('theme.js', code)
  let doubts = errors.length
  /** The names of patterns that go on from where they last matched. */
  const resuming: string[] = []
  const tested = new Set<string>()
  const doubt = (isDoubtful: unknown): void => void (isDoubtful && doubts++)

  function doubtCall({
    type,
    callee,
    arguments: given,
  }: ESTree.CallExpression | ESTree.NewExpression): void {
    const isMethod = callee.type === 'MemberExpression'
    const called = isMethod ? callee.property : callee
    const name = called.type === 'Identifier' ? called.name : ''
    const owner = isMethod && callee.object.type === 'Identifier' ? callee.object.name : undefined
    doubt(isMethod && CHANGING.test(name))
    if (owner && (name === 'test' || name === 'exec')) tested.add(owner)
    doubt(TELLS_TIME.test(name) && (!given.length || (name === 'Date' && type !== 'NewExpression')))
  }

  new Visitor({
    AssignmentExpression: doubt,
    UpdateExpression: doubt,
    ImportExpression: doubt,
    UnaryExpression: ({ operator }) => doubt(operator === 'delete'),
    Identifier: ({ name }) => doubt(OUTSIDE.test(name)),
    VariableDeclarator({ id, init }) {
      if (id.type === 'Identifier' && init && 'regex' in init && /[gy]/.test(init.regex.flags))
        resuming.push(id.name)
    },
    CallExpression: doubtCall,
    NewExpression: doubtCall,
  }).visit(program)
  return !doubts && !resuming.some((name) => tested.has(name))
}
