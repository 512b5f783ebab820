import { createServer, type Server } from 'node:http';
import { once } from 'node:events';

const PRICE = 12;
const DELIVERY: Record<string, number> = { standard: 4, express: 9, pickup: 0 };

const FORM = `
  <h1>Checkout</h1>
  <form action="/order">
    <label>Mugs <input name="mugs" /></label>
    <label>Country <select name="country"><option>Germany<option>Japan</select></label>
    <label><input type="radio" name="delivery" value="standard" checked /> standard</label>
    <label><input type="radio" name="delivery" value="express" /> express</label>
    <label><input type="radio" name="delivery" value="pickup" /> pickup</label>
    <label><input type="checkbox" name="gift" /> Wrap as a gift</label>
    <button>Order</button>
  </form>`;

function answerTo(order: URLSearchParams): string {
  const mugs = Number(order.get('mugs'));
  if (!Number.isInteger(mugs) || mugs < 1) return `<p role="alert">Order at least one mug.</p>${FORM}`;
  const postage = DELIVERY[order.get('delivery')!] * (order.get('country') === 'Germany' ? 1 : 2);
  return `<p role="status">Thank you. You pay €${mugs * PRICE + postage + (order.has('gift') ? 3 : 0)}.</p>`;
}

/** A shop of two pages, on a free port of this machine. */
export async function openShop(): Promise<Server> {
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url!, 'http://127.0.0.1');
    response.setHeader('content-type', 'text/html; charset=utf-8');
    response.end(
      `<!doctype html><title>Mugs</title>${pathname === '/order' ? answerTo(searchParams) : FORM}`,
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}
