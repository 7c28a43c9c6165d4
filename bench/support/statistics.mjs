export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Of runs that were made side by side, so that a slow moment of the machine's hits both. */
export function ratioOf(ours, theirs) {
  const ratios = ours.map((value, run) => value / theirs[run]);
  return { median: median(ratios), least: Math.min(...ratios), most: Math.max(...ratios) };
}

export function formatRatio({ median, least, most }) {
  return `${median.toFixed(2)} (${least.toFixed(2)} to ${most.toFixed(2)})`;
}

export function formatNumber(value) {
  return value.toLocaleString('en-US', { maximumFractionDigits: value < 10 ? 1 : 0 });
}
