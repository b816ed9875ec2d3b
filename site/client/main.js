import { startMenu } from './menu.js';
import { startSearchBox } from './search-box.js';

// Following the link would replace the playground's address, which holds its code.
document.querySelector('.skip').addEventListener('click', (event) => {
  event.preventDefault();
  document.querySelector('main').focus();
});

startMenu();
startSearchBox(new URL('..', document.currentScript.src));
