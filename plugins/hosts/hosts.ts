// What each host can do, from its documentation. docs/deploying.md tells how to add another.
import type { Settings } from '../config/index.ts'

export type HostName = NonNullable<Settings['host']>

export interface Host {
  name: string
  /** How it reads a `_redirects` file, if it does. */
  redirects?: RedirectRules
  /** Whether it reads a `_headers` file. */
  headers?: boolean
  limits: Limits
}

export interface RedirectRules {
  /** What ends a rule: the status, and whatever makes the rule win over a file. */
  status: string
  /** A file at the old address always wins, so a rule cannot have a page behind it. */
  filesWin?: boolean
  /** Requests reach the rules with the blog's base in front. Other hosts serve dist/ at "/". */
  seesBase?: boolean
  /** Rules that it would drop or misread. */
  refuses?: RegExp
  maxRules: number
  maxBytes?: number
}

export interface Limits {
  files?: number
  filesInFolder?: number
  fileBytes?: number
  siteBytes?: number
}

export const HOSTS: Record<HostName, Host> = {
  github: { name: 'GitHub Pages', limits: { siteBytes: 1e9 } },
  netlify: {
    name: 'Netlify',
    redirects: { status: '301!', maxRules: 10_000 },
    headers: true,
    limits: { filesInFolder: 54_000 },
  },
  cloudflare: {
    name: 'Cloudflare',
    redirects: { status: '301', refuses: /.{1001}/, maxRules: 2000 },
    headers: true,
    limits: { files: 20_000, fileBytes: 25 * 2 ** 20 },
  },
  // Its redirects and headers take another form: see vercel.ts.
  vercel: { name: 'Vercel', limits: {} },
  gitlab: {
    name: 'GitLab Pages',
    redirects: {
      status: '301',
      filesWin: true,
      seesBase: true,
      // It compares the decoded request with the rule as written, and reads "$" as a variable.
      refuses: /^\S*%|\$/,
      maxRules: 1000,
      maxBytes: 64_000,
    },
    limits: { files: 200_000, siteBytes: 1e9 },
  },
}
