import { expect, test } from 'vitest';
import { measureStudy } from '../support/measure';
import { describeWithData, magallanesStudy } from '../support/shared-data';

describeWithData('the Magallanes study', () => {
  test('from CSV to PDF in 10 s and 500 MB', async () => {
    const { status, seconds, megabytes } = await measureStudy({ study: magallanesStudy() });
    console.log(`Magallanes, CSV to PDF: ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`);
    expect(status).toBe(0);
    expect(seconds).toBeLessThan(10);
    expect(megabytes).toBeLessThan(500);
  });
});
