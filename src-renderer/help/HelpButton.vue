<script setup lang="ts">
import { QuestionFilled } from '@element-plus/icons-vue';
import { perform } from '../host/commands';
</script>

<template>
  <el-button link :icon="QuestionFilled" aria-keyshortcuts="F1" @click="perform({ command: 'help' })">Help</el-button>
</template>
