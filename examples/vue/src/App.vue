<script setup lang="ts">
import type { Component } from 'vue'

interface Post {
  default: Component
  frontmatter: { title: string }
}

// This brings every post into the build, and so into the feed.
const modules = import.meta.glob<Post>('../posts/*.md', { eager: true })
const posts = Object.entries(modules).map(([file, post]) => ({
  slug: file.slice('../posts/'.length, -'.md'.length),
  title: post.frontmatter.title,
  body: post.default,
}))
const wanted = new URLSearchParams(location.search).get('post')
const open = posts.find(({ slug }) => slug === wanted)
</script>

<template>
  <article v-if="open">
    <h1>{{ open.title }}</h1>
    <component :is="open.body" />
  </article>
  <ul v-else>
    <li v-for="{ slug, title } in posts" :key="slug">
      <a :href="`?post=${encodeURIComponent(slug)}`">{{ title }}</a>
    </li>
  </ul>
</template>
