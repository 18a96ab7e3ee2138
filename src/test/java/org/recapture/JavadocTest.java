package org.recapture;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.ParamTree;
import com.sun.source.doctree.ReferenceTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.util.DocTreePath;
import com.sun.source.util.DocTreePathScanner;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Reads the sources as the Javadoc tool does: its pages must explain every member and show nothing internal. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class JavadocTest {
    private static final Pattern OUR_TYPE = Pattern.compile("org\\.recapture(\\.\\w+)+");

    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    private final StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    private DocTrees trees;
    private Elements elements;
    private Types types;

    /** The types and members that have a place in the pages. */
    private final List<Element> shown = new ArrayList<>();

    @BeforeAll
    void readTheSources() throws IOException {
        List<Path> sources;
        try (Stream<Path> paths = Files.walk(Path.of("src/main/java"))) {
            sources = paths.filter(path -> path.toString().endsWith(".java"))
                    .sorted()
                    .toList();
        }
        JavacTask task = (JavacTask) compiler.getTask(
                null, files, null, List.of("-proc:none"), null, files.getJavaFileObjectsFromPaths(sources));
        trees = DocTrees.instance(task);
        elements = task.getElements();
        types = task.getTypes();
        // Asking for elements resolves the declarations only, which is far quicker than analysing the bodies.
        for (var unit : task.parse()) {
            for (var declaration : unit.getTypeDecls()) {
                if (declaration instanceof ClassTree type) {
                    collect(elements.getTypeElement(unit.getPackageName() + "." + type.getSimpleName()));
                }
            }
        }
        assertThat(shown).map(JavadocTest::name).contains("org.recapture.data.Histories", "org.recapture.Recapture");
    }

    @AfterAll
    void closeTheSources() throws IOException {
        files.close();
    }

    @Test
    void everyMemberIsExplained() {
        assertThat(shown.stream().filter(element -> !isExplained(element)).map(JavadocTest::name))
                .as("These need a description")
                .isEmpty();
    }

    /** The tool gives a nested type its page, and lists a constant, even if the type around it is hidden. */
    @Test
    void aTypeOrConstantInsideAnInternalTypeIsMarkedToo() {
        assertThat(shown.stream().filter(element -> !isApi(element)).map(JavadocTest::name))
                .as("These need @Internal")
                .isEmpty();
    }

    @Test
    void noSignatureOrLinkNamesAnInternalType() {
        List<String> leaks = new ArrayList<>();
        for (Element element : shown) {
            Stream.concat(typesInSignature(element), linkedFrom(element).stream())
                    .filter(named -> name(named).startsWith("org.recapture") && !isApi(named))
                    .forEach(named -> leaks.add(name(element) + " names " + name(named)));
        }
        assertThat(leaks).isEmpty();
    }

    /** The build hides whatever is marked as internal, and leaves out the packages that are. */
    private void collect(Element element) {
        if (!isVisible(element) || isInternal(elements.getPackageOf(element))) {
            return;
        }
        if (isInternal(element)) {
            ElementFilter.typesIn(element.getEnclosedElements()).forEach(this::collect);
            ElementFilter.fieldsIn(element.getEnclosedElements()).stream()
                    .filter(field -> field.getConstantValue() != null)
                    .forEach(this::collect);
            return;
        }
        shown.add(element);
        element.getEnclosedElements().stream()
                .filter(member -> member.getKind() != ElementKind.RECORD_COMPONENT)
                .forEach(this::collect);
    }

    private static boolean isApi(Element element) {
        if (element instanceof PackageElement) {
            return !isInternal(element);
        }
        return isVisible(element) && !isInternal(element) && isApi(element.getEnclosingElement());
    }

    private static boolean isVisible(Element element) {
        Set<Modifier> modifiers = element.getModifiers();
        return modifiers.contains(Modifier.PUBLIC) || modifiers.contains(Modifier.PROTECTED);
    }

    private static boolean isInternal(Element element) {
        return element.getAnnotation(Internal.class) != null || name(element).equals(Internal.class.getName());
    }

    private Stream<? extends DocTree> tags(Element element) {
        DocCommentTree comment = trees.getDocCommentTree(element);
        return comment == null ? Stream.empty() : comment.getBlockTags().stream();
    }

    private boolean isExplained(Element element) {
        DocCommentTree comment = trees.getDocCommentTree(element);
        if (comment != null && !comment.getFullBody().isEmpty()) {
            return true;
        }
        return element instanceof ExecutableElement member && (isExplainedByTheTool(member) || inheritsWords(member));
    }

    /** The tool describes an enum's own methods, and a record's from the tags that explain its components. */
    private boolean isExplainedByTheTool(ExecutableElement member) {
        TypeElement owner = (TypeElement) member.getEnclosingElement();
        boolean written = trees.getTree(member) != null && elements.getOrigin(member) == Elements.Origin.EXPLICIT;
        if (written || owner.getKind() == ElementKind.CLASS) {
            return false;
        }
        boolean accessor = owner.getRecordComponents().stream().anyMatch(part -> member.equals(part.getAccessor()));
        return !accessor
                || tags(owner)
                        .anyMatch(tag -> tag instanceof ParamTree param
                                && param.getName().getName().equals(member.getSimpleName())
                                && !param.getDescription().isEmpty());
    }

    /** The tool copies the description of an overridden method, but only from our own sources. */
    private boolean inheritsWords(ExecutableElement method) {
        TypeElement owner = (TypeElement) method.getEnclosingElement();
        return ancestors(owner)
                .flatMap(ancestor -> ElementFilter.methodsIn(ancestor.getEnclosedElements()).stream())
                .filter(inherited -> elements.overrides(method, inherited, owner))
                .anyMatch(inherited -> name(inherited).startsWith("org.recapture") && isApi(inherited));
    }

    private Stream<Element> ancestors(Element type) {
        return types.directSupertypes(type.asType()).stream()
                .map(types::asElement)
                .flatMap(parent -> Stream.concat(Stream.of(parent), ancestors(parent)));
    }

    private Stream<Element> typesInSignature(Element element) {
        String signature = element.asType().toString();
        if (element instanceof TypeElement type) {
            // The tool passes over a supertype that is not public.
            signature = types.directSupertypes(type.asType()).stream()
                            .filter(parent -> isVisible(types.asElement(parent)))
                            .toList()
                    + " "
                    + type.getRecordComponents().stream().map(Element::asType).toList();
        }
        return OUR_TYPE.matcher(signature).results().map(MatchResult::group).map(elements::getTypeElement);
    }

    private List<Element> linkedFrom(Element element) {
        List<Element> linked = new ArrayList<>();
        DocCommentTree comment = trees.getDocCommentTree(element);
        if (comment != null) {
            new DocTreePathScanner<@Nullable Void, @Nullable Void>() {
                @Override
                public @Nullable Void visitReference(ReferenceTree reference, @Nullable Void unused) {
                    Element target = trees.getElement(getCurrentPath());
                    if (target != null) {
                        linked.add(target);
                    }
                    return null;
                }
            }.scan(new DocTreePath(trees.getPath(element), comment), null);
        }
        return linked;
    }

    private static String name(Element element) {
        boolean member = !(element instanceof TypeElement || element instanceof PackageElement);
        return member ? element.getEnclosingElement() + "#" + element : element.toString();
    }
}
