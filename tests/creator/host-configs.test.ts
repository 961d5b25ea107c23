import { expect } from '@playwright/test'
import { parse as parseToml } from 'smol-toml'
import { parse as parseYaml } from 'yaml'
import { HOSTS } from '../../creator/answers.mjs'
import { HOSTS as ENGINE_HOSTS } from '../../plugins/hosts/hosts.ts'
import { QUICK, type Scratch, test } from './support.ts'

const CONFIGS = {
  github: '.github/workflows/deploy.yml',
  netlify: 'netlify.toml',
  cloudflare: 'wrangler.toml',
  vercel: 'vercel.json',
  gitlab: '.gitlab-ci.yml',
}

async function configOf(scratch: Scratch, host: string) {
  await scratch.create(['Tea Notes', '--host', host, ...QUICK])
  return scratch.read(`Tea Notes/${CONFIGS[host]}`)
}

/** Runs a pipeline's script as its host would, with an npm that only says what it was asked. */
async function npmCalls(scratch: Scratch, script: string, env: Record<string, string>) {
  const npm = scratch.fake('npm', 'echo "$@"; [ "$2" != "$FAILING" ]')
  const options = { env: { ...npm, FAILING: 'nothing', ...env } }
  return (await scratch.run('bash', ['-ec', script], options)).output.trim().split('\n')
}

test("each host gets its own config and no other's", async ({ scratch }) => {
  expect(HOSTS).toEqual([...Object.keys(ENGINE_HOSTS), 'none'])
  await scratch.create(['none', '--host', 'none', ...QUICK])
  const plain = scratch.list('none')
  expect(await scratch.config('none')).not.toHaveProperty('host')

  for (const host of Object.keys(ENGINE_HOSTS)) {
    await scratch.create([host, '--host', host, ...QUICK])
    expect(scratch.list(host).filter((file) => !plain.includes(file))).toEqual([CONFIGS[host]])
    expect((await scratch.config(host)).host).toBe(host)
  }
})

test('GitHub builds for its own address once the live feed is checked', async ({ scratch }) => {
  const { steps } = parseYaml(await configOf(scratch, 'github')).jobs.deploy
  const [build, upload, deploy] = steps.slice(-3)
  expect(steps.find((step) => step.id === 'pages').uses).toMatch(/^actions\/configure-pages@/)
  expect(build.env.SITE_URL).toBe('${{ steps.pages.outputs.base_url }}')
  expect(upload.with).toEqual({ path: 'dist', 'include-hidden-files': true })
  expect(deploy.uses).toMatch(/^actions\/deploy-pages@/)

  const SITE_URL = 'https://owner.test/repo'
  const check = 'run check -- --against https://owner.test/repo/feed.xml'
  const calls = (env) => npmCalls(scratch, build.run, { SITE_URL, ...env })
  expect(await calls({})).toEqual([check, 'run build'])
  expect(await calls({ FAILING: 'check' })).toEqual([check])
  expect(await calls({ SKIP_COMPARISON: 'true' })).toEqual(['run check', 'run build'])
})

test('GitLab publishes dist/ once the live feed is checked', async ({ scratch }) => {
  const { deploy } = parseYaml(await configOf(scratch, 'gitlab'))
  expect(deploy.pages).toEqual({ publish: 'dist' })

  const CI_PAGES_URL = 'https://owner.test/project'
  const check = 'run check -- --against https://owner.test/project/feed.xml'
  const calls = (env) => npmCalls(scratch, deploy.script.join('\n'), { CI_PAGES_URL, ...env })
  expect(await calls({})).toEqual(['ci', check, 'run build'])
  expect(await calls({ FAILING: 'check' })).toEqual(['ci', check])
  expect(await calls({ SKIP_COMPARISON: 'true' })).toEqual(['ci', 'run check', 'run build'])
})

test('Netlify builds and publishes dist/', async ({ scratch }) => {
  const { build } = parseToml(await configOf(scratch, 'netlify'))
  expect(build).toMatchObject({ command: 'npm run build', publish: 'dist' })
})

test("Cloudflare serves dist/ and its 404 page under the blog's name", async ({ scratch }) => {
  expect(parseToml(await configOf(scratch, 'cloudflare'))).toMatchObject({
    name: 'tea-notes',
    assets: { directory: 'dist', not_found_handling: '404-page' },
  })
})

test('Vercel does not take the blog for a single-page Vite app', async ({ scratch }) => {
  const config = JSON.parse(await configOf(scratch, 'vercel'))
  expect(config).toMatchObject({ framework: null, buildCommand: 'npm run build' })
})
