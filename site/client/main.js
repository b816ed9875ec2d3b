import { startSearchBox } from './search-box.js';

const menu = document.querySelector('#menuButton');
menu.addEventListener('click', () => {
  menu.ariaExpanded = document.body.classList.toggle('menu-open');
});

// Not scrollIntoView, which would move the page too.
const sidebar = document.querySelector('#sideBar');
const current = sidebar.querySelector('[aria-current]');
if (current) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;

startSearchBox(new URL('..', document.currentScript.src));
