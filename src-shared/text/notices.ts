export const SYNTHETIC_NOTICE = 'This project uses synthetic data. Its students and schools are made up.';
export const OUT_OF_DATE_NOTICE = 'Out of date: the data or settings have changed since this was computed.';

export const OLDER_ENGINE_NOTICE =
  'An earlier version of Seatwise computed this. Its methods have been corrected since, so run it again before you quote it.';
