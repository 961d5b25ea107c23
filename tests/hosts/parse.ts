export function parseRedirects(text: string) {
  return rulesIn(text).map((line) => line.split(/\s+/))
}

export function parseHeaders(text: string) {
  const rules: Record<string, Record<string, string>> = {}
  let headers: Record<string, string>
  for (const line of rulesIn(text)) {
    const [name, value] = line.trim().split(': ')
    if (line.startsWith('/')) headers = rules[line] = {}
    else headers[name] = value
  }
  return rules
}

function rulesIn(text: string) {
  return text.split('\n').filter((line) => line && !line.startsWith('#'))
}
