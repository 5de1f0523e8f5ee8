/** Sums up some times, in milliseconds. */
export function spread(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number) => `${sorted[Math.ceil(share * sorted.length) - 1]?.toFixed(1)} ms`;
  return `${sorted.length} times, median ${at(0.5)}, 95th percentile ${at(0.95)}, slowest ${at(1)}`;
}
