<script setup lang="ts">
import { sideBySideBlocks } from '@shared/analyses/fit/side-by-side';
import { OUT_OF_DATE_NOTICE } from '@shared/text/notices';
import { computed } from 'vue';
import BlockList from '../components/BlockList.vue';
import InlineNotice from '../components/InlineNotice.vue';
import { say, tr } from '../host/words';
import { useProject } from '../stores/project';
import { useResults } from '../stores/results';

const project = useProject();
const keys = computed(() => project.study.models.map(({ name }) => ({ kind: 'model' as const, name })));
const results = useResults(() => keys.value);
const blocks = computed(() => sideBySideBlocks(results.value.filter((result) => result !== undefined)));
const stale = computed(() => keys.value.some((key) => project.resultState(key)?.outOfDate));
</script>

<template>
  <section v-if="blocks.length > 0" class="card stack" :aria-label="tr('window.preferences.modelsSide')">
    <h2>{{ tr('window.preferences.modelsSide') }}</h2>
    <InlineNotice v-if="stale" tone="warning">{{ say(OUT_OF_DATE_NOTICE) }}</InlineNotice>
    <BlockList :blocks="blocks" />
  </section>
</template>
