import type { FilePreview } from '@shared/contract/data-api';
import type { DataSpec, TableSpec } from '@shared/contract/data-spec';
import type { DataProfile } from '@shared/contract/profile';
import type { Progress } from '@shared/estimation/estimator';
import type { Market } from '@shared/market/market';
import { profileOf } from '@shared/market/profile';
import { buildMarket } from './build-market';
import { previewFile } from './preview';
import type { FileContents } from './read-tables';

export interface Imported {
  market: Market;
  profile: DataProfile;
}

export const importTasks = {
  previewFile: (bytes: Uint8Array, spec: TableSpec): FilePreview => previewFile(spec, bytes),
  importData(files: FileContents, data: DataSpec, progress: Progress): Imported {
    const market = buildMarket(data, files, progress);
    return { market, profile: profileOf(market) };
  },
};
