<script setup lang="ts">
import type { SourceSpec } from '@shared/market/input/source-spec';
import type { Reading } from '@shared/study/api/data-api';
import { decimal } from '@shared/text/format';
import { computed } from 'vue';
import SelectField from '../components/SelectField.vue';
import type { Options } from '../components/selection';
import { tr } from '../host/words';
import FieldGrid from './FieldGrid.vue';
import InputField from './InputField.vue';
import { plainOptions } from './labels';

/** How a file is read. Each guess is shown, and can be overruled. */
const props = defineProps<{ reading?: Reading; title?: string }>();
const source = defineModel<SourceSpec>({ required: true });

const OPTIONS: Record<'encoding' | 'separator' | 'decimal' | 'dates', Options> = {
  encoding: plainOptions(
    'utf-8 utf-16le utf-16be windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 windows-1255 windows-1256 iso-8859-2 macintosh cp850 gb18030 big5 shift_jis euc-kr'.split(
      ' ',
    ),
  ),
  separator: Object.entries({
    ',': tr('window.data.commas'),
    ';': tr('window.data.semicolons'),
    '\t': tr('window.data.tabs'),
    '|': tr('window.data.bars'),
    ' ': tr('window.data.spaces'),
  }),
  decimal: Object.entries({ '.': tr('window.data.decimalPoints'), ',': tr('window.data.decimalCommas') }),
  dates: Object.entries({
    'day-first': tr('window.data.dayBeforeMonth'),
    'month-first': tr('window.data.monthBeforeDay'),
  }),
};

function found(key: keyof typeof OPTIONS): string | undefined {
  const value = props.reading?.[key];
  return OPTIONS[key].find(([option]) => option === value)?.[1] ?? value;
}

const detected = (text: string | number | undefined): string =>
  text === undefined ? tr('window.data.detected') : tr('window.data.detected2', { text });
const summary = computed(() => {
  const { sheet, headerRow, footerRows, emptyRows } = props.reading ?? {};
  const parts = [
    sheet && tr('window.data.sheet', { sheet }),
    ...(['encoding', 'separator', 'decimal', 'dates'] as const).map((key) => found(key)?.toLowerCase()),
    headerRow === 0 ? tr('window.data.noHeader') : headerRow && tr('window.data.headerRow', { headerRow }),
    emptyRows && tr('window.data.emptyRowRows', { count: decimal(emptyRows) }),
    footerRows && tr('window.data.rowRowsSkipped', { rows: decimal(footerRows) }),
  ];
  return parts.filter(Boolean).join(', ');
});
</script>

<template>
  <details>
    <summary>
      {{ title ?? tr('window.data.howFileRead') }} <span class="hint">{{ summary }}</span>
    </summary>
    <FieldGrid class="settings">
      <SelectField
        v-if="reading?.sheets || source.sheet"
        v-model="source.sheet"
        :label="tr('window.data.sheet2')"
        :options="plainOptions(reading?.sheets ?? [])"
        :placeholder="detected(reading?.sheet)"
      />
      <template v-else>
        <SelectField
          v-model="source.encoding"
          :label="tr('window.data.encoding')"
          :options="OPTIONS.encoding"
          :placeholder="detected(found('encoding'))"
        />
        <SelectField
          v-model="source.separator"
          :label="tr('window.data.separator')"
          :options="OPTIONS.separator"
          :placeholder="detected(found('separator'))"
        />
      </template>
      <SelectField
        v-model="source.decimal"
        :label="tr('window.data.decimalMark')"
        :options="OPTIONS.decimal"
        :placeholder="detected(found('decimal'))"
      />
      <SelectField
        v-model="source.dates"
        :label="tr('window.data.dates')"
        :options="OPTIONS.dates"
        :placeholder="detected(found('dates'))"
      />
      <InputField
        v-model="source.headerRow"
        :label="tr('window.data.headerRowNone')"
        whole
        :placeholder="detected(reading?.headerRow)"
      />
      <InputField
        v-model="source.footerRows"
        :label="tr('window.data.rowsSkipEnd')"
        whole
        :placeholder="detected(reading?.footerRows)"
      />
      <slot />
    </FieldGrid>
  </details>
</template>

<style scoped>
.settings {
  margin-top: var(--space-3);
}
summary .hint {
  margin-left: var(--space-1);
}
</style>
