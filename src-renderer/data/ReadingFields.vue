<script setup lang="ts">
import type { SourceSpec } from '@shared/market/input/source-spec';
import type { Reading } from '@shared/study/api/data-api';
import { plural } from '@shared/text/format';
import { computed } from 'vue';
import SelectField from '../components/SelectField.vue';
import type { Options } from '../components/selection';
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
  separator: Object.entries({ ',': 'Commas', ';': 'Semicolons', '\t': 'Tabs', '|': 'Bars', ' ': 'Spaces' }),
  decimal: Object.entries({ '.': 'Decimal points', ',': 'Decimal commas' }),
  dates: Object.entries({ 'day-first': 'Day before month', 'month-first': 'Month before day' }),
};

function found(key: keyof typeof OPTIONS): string | undefined {
  const value = props.reading?.[key];
  return OPTIONS[key].find(([option]) => option === value)?.[1] ?? value;
}

const detected = (text: string | number | undefined): string => (text === undefined ? 'Detected' : `Detected: ${text}`);
const summary = computed(() => {
  const { sheet, headerRow, footerRows, emptyRows } = props.reading ?? {};
  const parts = [
    sheet && `sheet “${sheet}”`,
    ...(['encoding', 'separator', 'decimal', 'dates'] as const).map((key) => found(key)?.toLowerCase()),
    headerRow === 0 ? 'no header' : headerRow && `header on row ${headerRow}`,
    emptyRows && `${plural(emptyRows, 'empty row')} skipped`,
    footerRows && `${plural(footerRows, 'row')} skipped at the end`,
  ];
  return parts.filter(Boolean).join(', ');
});
</script>

<template>
  <details>
    <summary>
      {{ title ?? 'How the file is read' }} <span class="hint">{{ summary }}</span>
    </summary>
    <FieldGrid class="settings">
      <SelectField
        v-if="reading?.sheets || source.sheet"
        v-model="source.sheet"
        label="Sheet"
        :options="plainOptions(reading?.sheets ?? [])"
        :placeholder="detected(reading?.sheet)"
      />
      <template v-else>
        <SelectField
          v-model="source.encoding"
          label="Encoding"
          :options="OPTIONS.encoding"
          :placeholder="detected(found('encoding'))"
        />
        <SelectField
          v-model="source.separator"
          label="Separator"
          :options="OPTIONS.separator"
          :placeholder="detected(found('separator'))"
        />
      </template>
      <SelectField
        v-model="source.decimal"
        label="Decimal mark"
        :options="OPTIONS.decimal"
        :placeholder="detected(found('decimal'))"
      />
      <SelectField
        v-model="source.dates"
        label="Dates"
        :options="OPTIONS.dates"
        :placeholder="detected(found('dates'))"
      />
      <InputField
        v-model="source.headerRow"
        label="Header row (0 for none)"
        whole
        :placeholder="detected(reading?.headerRow)"
      />
      <InputField
        v-model="source.footerRows"
        label="Rows to skip at the end"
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
