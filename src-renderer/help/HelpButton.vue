<script setup lang="ts">
import { QuestionFilled } from '@element-plus/icons-vue';
import { perform } from '../host/commands';
import { tr } from '../host/words';
</script>

<template>
  <el-button link :icon="QuestionFilled" aria-keyshortcuts="F1" @click="perform({ command: 'help' })">{{
    tr('window.help.help')
  }}</el-button>
</template>
