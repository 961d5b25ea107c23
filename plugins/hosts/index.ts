export { hostLimitProblems } from './limits.ts'
export { hostsPlugin } from './plugin.ts'
