// Dates, as far as addresses need them. A "clock" is a Date whose UTC fields are the local time.

const NUMERIC = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?)?/i
const ZONE = /(?<=:\d\d(?:\.\d+)?) *(?:Z|UTC?|GMT|(?:GMT)?([-+])(\d\d?):?(\d\d)?)(?: \w+)?$/i
const DAY_IN_PATH =
  /(?<=^|\/)(?:(\d{4})[-_./](\d\d?)[-_./](\d\d?)|((?:19|20)\d\d)([01]\d)([0-3]\d))(?![\da-su-z])/gi
const DAY = 86_400_000

/**
 * @param {string} [written]
 * @returns {{ clock: Date, offset?: number } | undefined} The offset is in minutes.
 */
export function parseDate(written = '') {
  const [zone, sign, hours = 0, minutes = 0] = ZONE.exec(written.trim()) ?? []
  const offset = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes))
  const local = written.trim().replace(ZONE, '')
  const [, year, month = 1, ...rest] = NUMERIC.exec(local)?.map((part) => Number(part ?? 0)) ?? []
  const hasMonthName = /[a-z]{3}/i.test(local) && /\d{4}/.test(local)
  const time = year ? Date.UTC(year, month - 1, ...rest) : Date.parse(`${local} UTC`)
  // Hugo's themes write the year 1 for "no date".
  if (Number.isNaN(time) || (year ? year === 1 : !hasMonthName)) return undefined
  return { clock: new Date(time), offset: zone ? offset : undefined }
}

/**
 * The day as it was written: "2024-03-01".
 * @param {string} [written]
 */
export function dayOf(written) {
  return parseDate(written)?.clock.toISOString().slice(0, 10)
}

/**
 * The day that Feedleaf finds in a file's name or an address.
 * @param {string} path
 */
export function dayInPath(path) {
  return dayOf([...path.matchAll(DAY_IN_PATH)].at(-1)?.slice(1).filter(Boolean).join('-'))
}

/**
 * @param {string} [timeZone]
 * @returns {timeZone is string}
 */
export function isTimeZone(timeZone) {
  try {
    return !!timeZone && !!new Intl.DateTimeFormat('en', { timeZone }).format()
  } catch {
    return false
  }
}

/**
 * What the clocks of a zone show when `clock`, at `offset`, does.
 * @param {Date} clock
 * @param {number} offset
 * @param {string} timeZone
 */
export function inZone(clock, offset, timeZone) {
  const instant = new Date(clock.getTime() - offset * 60_000)
  // Swedish writes dates in ISO's order.
  return parseDate(instant.toLocaleString('sv', { timeZone }))?.clock ?? instant
}

/**
 * The parts of a date that Hugo and Jekyll can put in an address, by Jekyll's names.
 * @param {Date} clock
 * @returns {Record<string, string>}
 */
export function formatDate(clock) {
  const [year = '', month = '', day = '', hour = '', minute = '', second = ''] = clock
    .toISOString()
    .split(/\D/)
  const [longMonth = '', longDay = ''] = [{ month: 'long' }, { weekday: 'long' }].map((part) =>
    clock.toLocaleString('en', { .../** @type {object} */ (part), timeZone: 'UTC' }),
  )
  const weekday = clock.getUTCDay() || 7
  const thursday = new Date(clock.getTime() + (4 - weekday) * DAY)
  return {
    year,
    month,
    day,
    hour,
    minute,
    second,
    short_year: year.slice(2),
    i_month: String(Number(month)),
    i_day: String(Number(day)),
    long_month: longMonth,
    short_month: longMonth.slice(0, 3),
    long_day: longDay,
    short_day: longDay.slice(0, 3),
    y_day: String(dayOfYear(clock)).padStart(3, '0'),
    w_day: String(weekday),
    w_year: String(thursday.getUTCFullYear()),
    week: String(Math.ceil(dayOfYear(thursday) / 7)).padStart(2, '0'),
  }
}

/** @param {Date} clock */
function dayOfYear(clock) {
  return Math.floor((clock.getTime() - new Date(clock).setUTCMonth(0, 0)) / DAY)
}
