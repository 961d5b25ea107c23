// Intl takes longer than all the rest of a list, and pages ask it the same things again and again.

/** Writes dates as `language` does. */
export function dateFormat(
  language: string,
  options: Intl.DateTimeFormatOptions,
): (date: Date) => string {
  const format = remembering(() => new Intl.DateTimeFormat(localesOf(language), options).format)
  // As in Intl itself, no date means now.
  return (date = new Date()) => format(Number(date))
}

export function numberFormat(language: string): (number: number) => string {
  return remembering(() => new Intl.NumberFormat(localesOf(language)).format)
}

/** Which of the language's forms a count takes. */
export function pluralForm(language: string): (count: number) => Intl.LDMLPluralRule {
  return remembering(() => {
    const rules = new Intl.PluralRules(localesOf(language))
    return (count) => rules.select(count)
  })
}

/** The machine's own language must never stand in for one that Intl lacks. */
function localesOf(language: string): string[] {
  return [language, 'en']
}

function remembering<T>(prepare: () => (number: number) => T): (number: number) => T {
  const known = new Map<number, T>()
  let work: ((number: number) => T) | undefined
  return (number) => {
    let answer = known.get(number)
    if (answer === undefined) known.set(number, (answer = (work ??= prepare())(number)))
    return answer
  }
}
