const FORMAT = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  timeZoneName: 'short',
});

/** In the server's time zone, which it names. */
export function timeText(time: Date): string {
  return FORMAT.format(time);
}
