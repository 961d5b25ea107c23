// Replaces prism.ts in the editor, which looks for problems and needs no colours.
export function prismLanguageId(): undefined {}

export function prismFor(): never {
  throw new Error('The editor has no grammars.')
}
