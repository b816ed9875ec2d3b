// The code lives in the page's address, so that an example is a plain link and an edit can be shared.
export const hashOf = (code) => `#${new URLSearchParams({ code })}`;

export const codeIn = (hash) => new URLSearchParams(hash.slice(1)).get('code');
