import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { cases, defineModel, invalid } from 'covermin';
import { expect, test } from '@playwright/test';
import { openShop } from './shop.js';

const model = defineModel({
  parameters: {
    screen: { phone: { width: 390, height: 844 }, desktop: { width: 1280, height: 720 } },
    mugs: [1, 6, invalid(0)],
    country: ['Germany', 'Japan'],
    delivery: ['standard', 'express', 'pickup'],
    gift: [false, true],
  },
  exclude: [{ country: 'Japan', delivery: 'pickup' }],
});

// The model rules out a pickup in Japan.
const POSTAGE = {
  Germany: { standard: 4, express: 9, pickup: 0 },
  Japan: { standard: 8, express: 18, pickup: NaN },
};

let shop: Server;
test.beforeAll(async () => {
  shop = await openShop();
});
test.afterAll(() => shop.close());

for (const { title, row, invalidParameter, skip } of cases('checkout', model)) {
  (skip ? test.skip : test)(title, async ({ page }) => {
    const { screen, mugs, country, delivery, gift } = row;
    await page.setViewportSize(screen);
    await page.goto(`http://127.0.0.1:${(shop.address() as AddressInfo).port}`);
    await page.getByLabel('Mugs').fill(String(mugs));
    await page.getByLabel('Country').selectOption(country);
    await page.getByLabel(delivery).check();
    await page.getByLabel('Wrap as a gift').setChecked(gift);
    await page.getByRole('button', { name: 'Order' }).click();

    if (invalidParameter) {
      await expect(page.getByRole('alert')).toHaveText('Order at least one mug.');
    } else {
      const total = mugs * 12 + POSTAGE[country][delivery] + (gift ? 3 : 0);
      await expect(page.getByRole('status')).toHaveText(`Thank you. You pay €${total}.`);
    }
  });
}
