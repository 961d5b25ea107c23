// plugin.ts runs in every build and in dev. The other checks run only in `npm run check`: see command.ts.
export { collapseAccepted } from './accepted.ts'
export { headerLinks } from './links.ts'
export { checksPlugin } from './plugin.ts'
