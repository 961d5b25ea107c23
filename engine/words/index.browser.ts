// Replaces index.ts in the editor, which shows none of the words of a page. English will do.
import english from './languages/en.json'

export function wordsOfBlog(): typeof english {
  return english
}
