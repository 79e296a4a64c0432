<script setup lang="ts">
import { Bottom, ChatLineSquare, Top } from '@element-plus/icons-vue';
import { SECTION_NAMES, type SectionName, type TemplateName } from '@shared/document/report-spec';
import { ALWAYS_PRINTED, SECTION_TITLES, sectionsOf } from '@shared/document/templates';
import { computed, onBeforeUnmount, ref, watch } from 'vue';
import { say, tr } from '../host/words';
import { autosave } from '../stores/autosave';
import { useReportSettings } from './settings';

const props = defineProps<{ template: TemplateName }>();
const { spec, change } = useReportSettings();
const chosen = computed(() => sectionsOf(spec.value, props.template));
const listed = computed(() => [...new Set([...chosen.value, ...SECTION_NAMES])]);
const commenting = ref<SectionName>();
const comment = ref('');
const savedComment = computed(() => (commenting.value && spec.value.commentary?.[commenting.value]) ?? '');
/** Whether the box has text that the project lacks. After a failed save it has, and that text must stay. */
const typed = ref(false);
// An undo changes the text. A save of what is being typed only trims it.
watch(savedComment, (saved) => {
  if (!typed.value && saved !== comment.value.trim()) comment.value = saved;
});
autosave(
  () => comment.value,
  () => typed.value,
  saveComment,
);

function choose(sections: SectionName[] | undefined): Promise<void> {
  return change({ sections: { ...spec.value.sections, [props.template]: sections } });
}

function toggle(name: SectionName): Promise<void> {
  return choose(chosen.value.includes(name) ? chosen.value.filter((other) => other !== name) : [...chosen.value, name]);
}

function move(from: number, to: number): Promise<void> {
  return choose(chosen.value.toSpliced(from, 1).toSpliced(to, 0, chosen.value[from]));
}

async function saveComment(): Promise<void> {
  const [name, text] = [commenting.value, comment.value.trim()];
  if (!name || !typed.value) return;
  await change({ commentary: { ...spec.value.commentary, [name]: text || undefined } });
  if (commenting.value === name && savedComment.value === comment.value.trim()) typed.value = false;
}

function showComment(name: SectionName | undefined): void {
  void saveComment();
  [commenting.value, typed.value] = [name, false];
  comment.value = savedComment.value;
}

onBeforeUnmount(() => showComment(undefined));
</script>

<template>
  <fieldset class="stack tight">
    <legend>{{ tr('window.report.sections') }}</legend>
    <template v-for="(name, at) in listed" :key="name">
      <div class="row line">
        <el-checkbox
          class="grow"
          :model-value="at < chosen.length"
          :disabled="ALWAYS_PRINTED.includes(name)"
          @change="toggle(name)"
          >{{ say(SECTION_TITLES[name]) }}</el-checkbox
        >
        <template v-if="at < chosen.length">
          <el-button
            link
            :type="spec.commentary?.[name] ? 'primary' : undefined"
            :icon="ChatLineSquare"
            :aria-label="tr('window.report.comment', { sectionTitle: SECTION_TITLES[name] })"
            :aria-expanded="commenting === name"
            :title="tr('window.report.writeCommentary')"
            @click="showComment(commenting === name ? undefined : name)"
          />
          <el-button
            link
            :icon="Top"
            :aria-label="tr('window.report.moveUp', { sectionTitle: SECTION_TITLES[name] })"
            :disabled="at === 0"
            @click="move(at, at - 1)"
          />
          <el-button
            link
            :icon="Bottom"
            :aria-label="tr('window.report.moveDown', { sectionTitle: SECTION_TITLES[name] })"
            :disabled="at === chosen.length - 1"
            @click="move(at, at + 1)"
          />
        </template>
      </div>
      <el-input
        v-if="commenting === name && at < chosen.length"
        v-model="comment"
        type="textarea"
        :autosize="{ minRows: 3, maxRows: 12 }"
        :maxlength="20_000"
        aria-label="Commentary"
        :placeholder="tr('window.report.printedYouWrite')"
        @input="typed = true"
        @change="saveComment"
      />
    </template>
    <p class="hint">{{ tr('window.report.warningsRecordAudit') }}</p>
    <el-button v-if="spec.sections?.[template]" link type="primary" class="reset" @click="choose(undefined)">{{
      tr('window.report.useTemplatesSections')
    }}</el-button>
  </fieldset>
</template>

<style scoped>
.line {
  flex-wrap: nowrap;
  gap: var(--space-1);
}
.reset {
  align-self: start;
}
</style>
