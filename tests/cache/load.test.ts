import { expect, test } from '@playwright/test'
import { makeBlog } from '../support/blog.ts'

test('a kept bundle follows a module that leaves no code of its own in it', async () => {
  const blog = makeBlog({
    'plugins/pour/command.ts': `import { TEA } from './index.ts'\nexport const run = () => console.log(TEA)`,
    'plugins/pour/index.ts': `export { TEA } from './green.ts'`,
    'plugins/pour/green.ts': `export const TEA = 1`,
    'plugins/pour/black.ts': `export const TEA = 2`,
  })
  const pour = async () => (await blog.run(['plugins/command.mjs', 'pour'])).output.trim()
  try {
    expect(await pour()).toBe('1')
    blog.write({ 'plugins/pour/index.ts': `export { TEA } from './black.ts'` })
    expect(await pour()).toBe('2')
    blog.write({ 'plugins/pour/black.ts': `export const TEA = 3` })
    expect(await pour()).toBe('3')
  } finally {
    await blog.remove()
  }
})

test('a bundle has the same address in every command, and a new one when loaded again', async () => {
  const blog = makeBlog({
    'plugins/pour/index.ts': `export const place = new Error().stack.split('\\n')[1]`,
    'twice.mjs': `import { load } from './plugins/load.mjs'
      for (const _ of [1, 2]) console.log((await load('pour/index.ts')).place)`,
  })
  try {
    const { output } = await blog.run(['twice.mjs'])
    expect(new Set(output.match(/pour-index-ts\.mjs.*/g)).size).toBe(2)
    expect((await blog.run(['twice.mjs'])).output).toBe(output)
  } finally {
    await blog.remove()
  }
})
