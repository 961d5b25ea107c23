// The only script on an ordinary page: the light and dark toggle, and copy buttons.

const root = document.documentElement
const system = matchMedia('(prefers-color-scheme: dark)')
const toggle = document.querySelector('.toggle')
const isDark = (): boolean => (root.dataset.theme ? root.dataset.theme === 'dark' : system.matches)
const showState = (): void => toggle?.setAttribute('aria-pressed', String(isDark()))

showState()
system.addEventListener('change', showState)
toggle?.addEventListener('click', () => {
  const dark = !isDark()
  // Choosing what the system has anyway means following the system again.
  root.dataset.theme = dark === system.matches ? '' : dark ? 'dark' : 'light'
  showState()
  try {
    localStorage.theme = root.dataset.theme
  } catch {
    // Where storage is refused, the choice lasts for this page.
  }
})

// Browsers offer the clipboard only on https and localhost.
for (const block of navigator.clipboard ? document.querySelectorAll('pre') : []) {
  const { copy = '', copied = '' } = document.body.dataset
  const frame = Object.assign(document.createElement('div'), { className: 'copyable' })
  const button = Object.assign(document.createElement('button'), { textContent: copy })
  button.ariaLive = 'polite'
  button.addEventListener('click', async () => {
    await navigator.clipboard.writeText(block.textContent.replace(/\n$/, ''))
    button.textContent = copied
    setTimeout(() => (button.textContent = copy), 2000)
  })
  // The button stands outside the block, so that it stays put when long lines scroll.
  block.replaceWith(frame)
  frame.append(block, button)
}
