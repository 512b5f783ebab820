/** The number of ways to choose `count` things out of `total`. */
export function binomial(total: number, count: number): number {
  let ways = count > total ? 0 : 1;
  for (let i = 1; i <= count && ways > 0; i++) ways = (ways * (total - count + i)) / i;
  return Math.round(ways);
}

export function smallestPrimeFactor(number: number): number {
  for (let factor = 2; factor * factor <= number; factor++) if (number % factor === 0) return factor;
  return number;
}

/** The powers of distinct primes whose product is `number`. */
export function primePowerFactors(number: number): number[] {
  if (number < 2) return [];
  const prime = smallestPrimeFactor(number);
  let power = prime;
  while (number % (power * prime) === 0) power *= prime;
  return [power, ...primePowerFactors(number / power)];
}

export function isPrimePower(number: number): boolean {
  return primePowerFactors(number).length === 1;
}

/** The least prime power that is not below `number`. */
export function nextPrimePower(number: number): number {
  while (!isPrimePower(number)) number++;
  return number;
}

/** Ascending. */
export function divisors(number: number): number[] {
  const found: number[] = [];
  for (let divisor = 1; divisor <= number; divisor++) if (number % divisor === 0) found.push(divisor);
  return found;
}

/** The lowest `length` digits of `number`, least significant first. */
export function digitsOf(number: number, base: number, length: number): number[] {
  const digits: number[] = [];
  for (; digits.length < length; number = Math.floor(number / base)) digits.push(number % base);
  return digits;
}
