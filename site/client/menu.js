/** On a narrow screen, the sidebar opens over the page. */
export function startMenu() {
  const button = document.querySelector('#menuButton');
  const sidebar = document.querySelector('#sideBar');
  const isOpen = () => button.ariaExpanded === 'true';

  function setOpen(opens) {
    button.ariaExpanded = opens;
    document.body.classList.toggle('menu-open', opens);
    for (const covered of document.querySelectorAll('main, .skip')) covered.inert = opens;
  }

  button.addEventListener('click', () => setOpen(!isOpen()));
  document.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' || event.defaultPrevented || !isOpen()) return;
    setOpen(false);
    button.focus();
  });
  // A result of the search may be on this very page.
  addEventListener('hashchange', () => setOpen(false));
  addEventListener('resize', () => {
    if (button.offsetParent === null) setOpen(false);
  });

  // Not scrollIntoView, which would move the page too.
  const current = sidebar.querySelector('[aria-current]');
  if (current) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
}
