// Numbers as the page says them.

export const number = (value, digits = 0) => value.toLocaleString('en', { maximumFractionDigits: digits });

export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? '' : 's'}`;

export const percent = (share, digits = 1) => `${number(100 * share, digits)}\u00a0%`;

export const distance = (meters) => (meters < 1000 ? `${number(meters)} m` : `${number(meters / 1000, 2)} km`);

export const surface = (squareMeters) =>
  squareMeters < 1000 ? `${number(squareMeters)} m²` : `${number(squareMeters / 10_000, 2)} ha`;

export function duration(seconds) {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(whole / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
