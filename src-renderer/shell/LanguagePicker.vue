<script setup lang="ts">
import { LANGUAGES, type Language } from '@shared/text/catalogues';
import { call } from '../host/call';
import { printer, tr } from '../host/words';

async function choose(language: Language): Promise<void> {
  await call('app.setLanguage', { language });
  location.reload();
}
</script>

<template>
  <el-dropdown trigger="click" :persistent="false" @command="choose">
    <el-button link :title="tr('window.shell.language')">{{ LANGUAGES[printer.voice.language].name }}</el-button>
    <template #dropdown>
      <el-dropdown-menu>
        <el-dropdown-item
          v-for="({ name }, language) in LANGUAGES"
          :key="language"
          :command="language"
          :lang="language"
          >{{ name }}</el-dropdown-item
        >
      </el-dropdown-menu>
      <p class="hint">{{ tr('window.shell.modelMade') }}</p>
    </template>
  </el-dropdown>
</template>

<style scoped>
.hint {
  max-width: 240px;
  padding: 0 16px 8px;
}
</style>
