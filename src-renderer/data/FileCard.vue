<script setup lang="ts">
import { rolesOf, TABLE_NAMES, type Role } from '@shared/contract/data-spec';
import { plural } from '@shared/presentation/format';
import { computed } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import PlainTable from '../components/PlainTable.vue';
import { loadPreview, setTable, type DraftTable } from './draft';
import { ROLE_LABELS, TABLE_LABELS } from './labels';

const draft = defineModel<DraftTable>({ required: true });
defineEmits<{ remove: []; reuse: [] }>();

const SEPARATORS = { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar' };
const ENCODINGS = ['utf-8', 'utf-16le', 'windows-1252', 'windows-1250', 'windows-1251', 'gb18030', 'shift_jis'];

const header = computed(() => draft.value.preview?.header ?? []);
const wide = computed(() => draft.value.spec.layout === 'wide');
const roles = computed(() =>
  (draft.value.table ? rolesOf(draft.value.table) : []).filter((role) => !wide.value || role === 'student'),
);

function columnOf(role: Role): string | undefined {
  const mapped = draft.value.spec.columns?.[role];
  return mapped === undefined ? header.value.find((name) => name.toLowerCase() === role) : (mapped ?? undefined);
}

function setColumn(role: Role, column: string | undefined): void {
  draft.value.spec.columns = { ...draft.value.spec.columns, [role]: column ?? null };
}

function setWide(on: unknown): void {
  Object.assign(draft.value.spec, { layout: on ? 'wide' : undefined, ranks: on ? [] : undefined });
}
</script>

<template>
  <section class="card stack" :aria-label="draft.spec.file">
    <div class="row">
      <h2>{{ draft.spec.file }}</h2>
      <span class="muted grow">{{ draft.preview && plural(draft.preview.rowCount, 'row') }}</span>
      <el-button link type="primary" @click="$emit('reuse')">Also use as another table</el-button>
      <el-button link @click="$emit('remove')">Remove</el-button>
    </div>
    <InlineNotice v-if="draft.error" tone="error">{{ draft.error }}</InlineNotice>
    <div v-if="draft.preview" class="fields">
      <div class="field">
        <span class="label">This file holds</span>
        <el-select
          :model-value="draft.table"
          aria-label="This file holds"
          placeholder="Choose"
          @update:model-value="setTable(draft, $event)"
        >
          <el-option v-for="name in TABLE_NAMES" :key="name" :value="name" :label="TABLE_LABELS[name].title" />
        </el-select>
      </div>
      <div v-for="role in roles" :key="role" class="field">
        <span class="muted">{{ ROLE_LABELS[role] }}</span>
        <el-select
          :model-value="columnOf(role)"
          :aria-label="ROLE_LABELS[role]"
          placeholder="None"
          clearable
          @update:model-value="setColumn(role, $event)"
        >
          <el-option v-for="name in header" :key="name" :value="name" :label="name" />
        </el-select>
      </div>
      <div v-if="wide" class="field">
        <span class="muted">Choices, best first</span>
        <el-select v-model="draft.spec.ranks" aria-label="Choices, best first" multiple>
          <el-option v-for="name in header" :key="name" :value="name" :label="name" />
        </el-select>
      </div>
    </div>
    <el-checkbox v-if="draft.table === 'choices'" :model-value="wide" @change="setWide"
      >One row a student, with a column for each choice</el-checkbox
    >
    <p v-if="draft.table" class="hint">{{ TABLE_LABELS[draft.table].hint }}</p>
    <PlainTable
      v-if="draft.preview"
      :title="`First rows of ${draft.spec.file}`"
      :columns="header.map((label) => ({ label }))"
      :rows="draft.preview.rows"
    />
    <details>
      <summary>How the file is read</summary>
      <div class="fields reading">
        <div class="field">
          <span class="muted">Encoding</span>
          <el-select
            v-model="draft.spec.encoding"
            aria-label="Encoding"
            :placeholder="`Detected: ${draft.preview?.encoding ?? 'none'}`"
            clearable
            @change="loadPreview(draft)"
          >
            <el-option v-for="name in ENCODINGS" :key="name" :value="name" :label="name" />
          </el-select>
        </div>
        <div class="field">
          <span class="muted">Separator</span>
          <el-select
            v-model="draft.spec.separator"
            aria-label="Separator"
            placeholder="Detected"
            clearable
            @change="loadPreview(draft)"
          >
            <el-option v-for="(label, mark) in SEPARATORS" :key="mark" :value="mark" :label="label" />
          </el-select>
        </div>
        <div class="field">
          <span class="muted">Decimal mark</span>
          <el-select v-model="draft.spec.decimal" aria-label="Decimal mark" placeholder="Detected" clearable>
            <el-option value="." label="Point, as in 1.5" />
            <el-option value="," label="Comma, as in 1,5" />
          </el-select>
        </div>
        <div class="field">
          <span class="muted">Numbers that are codes</span>
          <el-select v-model="draft.spec.text" aria-label="Numbers that are codes" placeholder="None" multiple>
            <el-option v-for="name in header" :key="name" :value="name" :label="name" />
          </el-select>
        </div>
      </div>
    </details>
  </section>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
  gap: var(--space-3);
}
.reading {
  margin-top: var(--space-3);
}
</style>
