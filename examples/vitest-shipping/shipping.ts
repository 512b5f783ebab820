export interface Order {
  zone: 'domestic' | 'europe' | 'world' | 'islands';
  service: 'economy' | 'standard' | 'express' | 'pickup';
  size: 'letter' | 'small' | 'large' | 'bulky';
  grams: number;
  /** The worth of the goods, in cents. */
  value: number;
  insured: boolean;
  fragile: boolean;
  /** A coupon is used up by the quote that it pays for. */
  coupon: { cents: number } | null;
}

const BASE = { domestic: 400, europe: 900, world: 1800, islands: 1400 };
const SPEED = { economy: 0.8, standard: 1, express: 2, pickup: 0 };
/** Carriers bill a light parcel by its volume. */
const VOLUME_GRAMS = { letter: 0, small: 1000, large: 6000, bulky: 20_000 };
const FREE_FROM = 5000;

/** What an order costs to ship, in cents. */
export function quote(order: Order) {
  const { zone, service, size, grams, value, insured, fragile, coupon } = order;
  if (!(grams > 0)) throw new RangeError('grams must be positive');
  if (!(value >= 0)) throw new RangeError('value must not be negative');

  const kilos = Math.ceil(Math.max(grams, VOLUME_GRAMS[size]) / 1000);
  const isFree = zone === 'domestic' && service !== 'express' && value >= FREE_FROM;
  const postage = isFree ? 0 : Math.round((BASE[zone] + 120 * kilos) * SPEED[service]);
  const extras = (insured ? Math.max(250, Math.round(value / 100)) : 0) + (fragile ? 300 : 0);

  const discount = Math.min(coupon?.cents ?? 0, postage);
  if (coupon) coupon.cents -= discount;
  return { postage, extras, discount, total: postage + extras - discount };
}
