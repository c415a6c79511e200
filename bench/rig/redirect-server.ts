import express from 'express';

/* The bare Express redirect that old links are compared with. */

const app = express().disable('etag');
app.get('/:slug', (request, response) => {
  response.redirect(301, `/descriptions/${request.params.slug}`);
});

const server = app.listen(0, '127.0.0.1', () => {
  const address = server.address();
  if (address instanceof Object) console.log(`http://127.0.0.1:${address.port}`);
});
