parameters:
  database: [postgres, mysql, sqlite]
  browser: [chrome, firefox, safari, edge]
  server: [nginx, caddy]
  cart: [empty, one, many]
  payment: [card, invoice, wallet, voucher]
  customer: [guest, member, staff]
  currency: [EUR, USD, JPY]
constraints:
  - "payment == 'invoice' => customer != 'guest'"
costly: [database, browser, server]
