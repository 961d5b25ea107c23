/** The first rule that `install` adds to a chain, so that it can be wrapped. */
export function ruleAddedBy<Rule>(
  ruler: { getRules(chain: string): Rule[] },
  install: () => void,
): Rule {
  const others = ruler.getRules('')
  install()
  return ruler.getRules('').find((rule) => !others.includes(rule)) as Rule
}
