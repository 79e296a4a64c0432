<script setup lang="ts">
import { DEFAULT_THRESHOLD, PAPERS, type Paper } from '@shared/document/report-spec';
import { LANGUAGES, type Language } from '@shared/text/catalogues';
import { computed, useTemplateRef } from 'vue';
import InlineNotice from '../components/InlineNotice.vue';
import { dataUrlOf, pngOf } from '../components/pictures';
import { tr } from '../host/words';
import { useReportSettings } from './settings';

/** In pixels: sharp in print, and small enough to keep in the study. */
const LOGO = { width: 528, height: 176 };

const { spec, change } = useReportSettings();
const picker = useTemplateRef('picker');
const threshold = computed(() => spec.value.threshold ?? DEFAULT_THRESHOLD);

async function addLogo(): Promise<void> {
  const file = picker.value?.files?.[0];
  if (!file || !picker.value) return;
  picker.value.value = '';
  const png = await pngOf(file, (width, height) => Math.min(LOGO.width / width, LOGO.height / height)).catch(() => {
    throw new Error(`${file.name} is not a picture that Seatwise can read. Use a PNG, JPEG or SVG file.`);
  });
  await change({ logo: await dataUrlOf(png) });
}
</script>

<template>
  <div class="row apart">
    <span class="label">{{ tr('window.report.language') }}</span>
    <el-radio-group
      :model-value="spec.language ?? 'en'"
      :aria-label="tr('window.report.language')"
      @change="change({ language: $event as Language })"
    >
      <el-radio-button v-for="({ name }, language) in LANGUAGES" :key="language" :value="language">{{
        name
      }}</el-radio-button>
    </el-radio-group>
    <span class="label">{{ tr('window.report.paper') }}</span>
    <el-radio-group
      :model-value="spec.paper ?? 'A4'"
      :aria-label="tr('window.report.paper')"
      @change="change({ paper: $event as Paper })"
    >
      <el-radio-button v-for="paper in PAPERS" :key="paper" :value="paper">{{ paper }}</el-radio-button>
    </el-radio-group>
  </div>
  <div class="row">
    <span class="label grow">{{ tr('window.report.logo') }}</span>
    <template v-if="spec.logo">
      <img :src="spec.logo" :alt="tr('window.report.logo2')" />
      <el-button @click="change({ logo: undefined })">{{ tr('window.report.removeLogo') }}</el-button>
    </template>
    <el-button v-else @click="picker?.click()">{{ tr('window.report.addLogo') }}</el-button>
    <input
      ref="picker"
      type="file"
      accept="image/png,image/jpeg,image/svg+xml"
      data-testid="logo"
      hidden
      @change="addLogo"
    />
  </div>
  <div class="row apart">
    <span class="label">{{ tr('window.report.hideCountsUnder') }}</span>
    <el-input-number
      class="threshold"
      :model-value="threshold"
      :aria-label="tr('window.report.hideCountsUnder')"
      :min="0"
      :max="1000"
      :precision="0"
      @change="change({ threshold: $event ?? undefined })"
    />
  </div>
  <InlineNotice v-if="threshold < 2" tone="warning">{{ tr('window.report.nothingHiddenReader') }}</InlineNotice>
</template>

<style scoped>
img {
  max-width: 96px;
  max-height: 32px;
}
.threshold {
  width: 120px;
}
</style>
